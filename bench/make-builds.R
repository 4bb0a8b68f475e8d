#!/usr/bin/env Rscript
# Moves every second study of make-studies.R to a synthetic second build, and writes the chain and a sheet that states no build.
# usage: make-builds.R FROM DIR
suppressMessages(library(data.table))
args <- commandArgs(TRUE)
from <- normalizePath(args[1]); dir <- args[2]
dir.create(dir, recursive = TRUE, showWarnings = FALSE)

# Each chromosome is 1,000 blocks of 50 kb, and the second build has 37 more bases before each of them.
size <- 50000L; blocks <- 1000L; gap <- 37L
old <- size * blocks; new <- old + gap * blocks
writeLines(unlist(lapply(1:22, function(chrom) c(
  sprintf("chain 1 %d %d + 0 %d %d %d + %d %d %d", chrom, old, old, chrom, new, gap, new, chrom),
  rep(sprintf("%d 0 %d", size, gap), blocks - 1L), sprintf("%d", size), ""
))), file.path(dir, "builds.chain"))

sheet <- fread(file.path(from, "studies.tsv"))
for (i in seq_len(nrow(sheet))) {
  source <- file.path(from, sheet$path[i])
  if (i %% 2 == 1) {
    sheet$path[i] <- source
  } else {
    rows <- fread(cmd = paste("gzip -dc", shQuote(source)))
    rows[, base_pair_location := base_pair_location + gap * (1L + (base_pair_location - 1L) %/% size)]
    fwrite(rows, file.path(dir, sheet$path[i]), sep = "\t", scipen = 3)
  }
}
fwrite(sheet, file.path(dir, "studies.tsv"), sep = "\t")
