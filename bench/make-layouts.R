#!/usr/bin/env Rscript
# Lays the studies of make-studies.R out in two more ways: a file for each chromosome, and one long table.
# usage: make-layouts.R FROM DIR
suppressMessages(library(data.table))
args <- commandArgs(TRUE)
from <- args[1]; dir <- args[2]
dir.create(dir, recursive = TRUE, showWarnings = FALSE)
long <- file.path(dir, "long.tsv")
unlink(long)

sheet <- fread(file.path(from, "studies.tsv"))
for (i in seq_len(nrow(sheet))) {
  rows <- fread(cmd = paste("gzip -dc", shQuote(file.path(from, sheet$path[i]))), colClasses = "character")
  for (part in split(rows, by = "chromosome")) {
    fwrite(part, file.path(dir, sprintf("%s.chr%s.tsv.gz", sheet$study[i], part$chromosome[1])), sep = "\t")
  }
  fwrite(cbind(study = sheet$study[i], rows), long, sep = "\t", append = TRUE)
}
fwrite(sheet[, .(study, path = paste0(study, ".chr*.tsv.gz"))], file.path(dir, "studies.tsv"), sep = "\t")
