package org.replispark.source.file;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.Parallel;
import org.replispark.storage.PartitionNames;
import org.replispark.storage.Storage;

/** Finds the files that a study's location stands for: one file, those in a folder, or those that match a glob. */
final class StudyFiles {
    /** What tools leave beside their results, and Spark beside its own. */
    private static final Pattern COMPANION = Pattern.compile(
            "[._].*|readme.*|md5sum.*|.*\\.(tbi|csi|gzi|crc|md5|log|yaml|yml|json|pdf|docx?|md|html?|png)",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern EXTENSIONS = Pattern.compile(
            "(\\.(gz|bgz|zst|zstd|bz2|xz|zip|tar|tgz|xlsx|tsv|csv|txt|tab|tbl|parquet|vcf|sumstats|regenie|ma))+$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern GLOB = Pattern.compile("[*?]|\\[[^]]*]|\\{[^}]*}");

    private StudyFiles() {}

    /**
     * A study's file.
     *
     * @param partition the columns that folders named {@code column=value} give it, as Spark and Hive write them
     * @param phenotype that of all its rows, if the user names one
     */
    record ListedFile(
            InputFile file,
            Map<String, String> partition,
            @Nullable String phenotype) {
        ListedFile(InputFile file, Map<String, String> partition) {
            this(file, partition, null);
        }

        ListedFile ofPhenotype(@Nullable String name) {
            return new ListedFile(file, partition, name);
        }
    }

    static List<ListedFile> find(Listings listings, String location) throws IOException {
        if (PhenotypePattern.isIn(location)) {
            return PhenotypePattern.find(listings, location);
        }
        Storage storage = listings.storage();
        Path path = storage.resolve(location);
        List<ListedFile> found = new ArrayList<>();
        List<FileStatus> roots = expand(listings, path, location);
        // One file that is named in full is read as it is, wherever it lies.
        if (roots.size() != 1
                || roots.get(0).isDirectory()
                || !roots.get(0).getPath().equals(path)) {
            Parallel.forEach(
                    roots.stream()
                            .map(root -> root.isDirectory()
                                    ? root.getPath()
                                    : root.getPath().getParent())
                            .distinct()
                            .toList(),
                    folder -> {
                        UnreadyInput.checkAbove(storage, folder);
                        listings.of(folder);
                    });
        } else {
            UnreadyInput.checkFile(storage, path);
        }
        found.addAll(collect(listings, roots, root -> Map.of()));
        if (found.isEmpty() && !storage.exists(path)) {
            InputFile.memberAt(storage, location).ifPresent(member -> found.add(new ListedFile(member, Map.of())));
        }
        if (found.isEmpty()
                && path.getParent() != null
                && storage.exists(Locations.child(path.getParent(), path.getName() + "._COPYING_"))) {
            throw UnreadyInput.stillBeingCopied(Locations.child(path.getParent(), path.getName() + "._COPYING_"));
        }
        if (found.isEmpty()) {
            String problem = storage.exists(path)
                    ? "the folder holds no data file"
                    : GLOB.matcher(location).find()
                            ? "no file matches this pattern"
                            : "there is no such file or folder";
            throw new InputException(location + ": " + problem + ". Check the path.");
        }
        return found;
    }

    /** A study's name for a location: {@code ldl_EUR} for {@code data/ldl_EUR.tsv.gz}. */
    public static String nameOf(Storage storage, String location) throws IOException {
        if (PhenotypePattern.isIn(location)) {
            // What follows the part that holds the phenotype is the same for every study of its kind.
            int end = location.indexOf('/', location.indexOf(PhenotypePattern.PLACEHOLDER));
            String glob = PhenotypePattern.asGlob(end < 0 ? location : location.substring(0, end));
            String name = nameOf(storage, glob).replaceAll("^[._-]+|[._-]+$", "");
            Path parent = storage.resolve(glob).getParent();
            return name.isEmpty() && parent != null ? parent.getName() : name;
        }
        Path path = storage.resolve(location);
        Optional<String> member = storage.exists(path)
                ? Optional.empty()
                : InputFile.memberAt(storage, location).map(InputFile::member);
        if (member.isPresent()) {
            return EXTENSIONS.matcher(member.get().replaceFirst(".*/", "")).replaceFirst("");
        }
        String name = EXTENSIONS.matcher(path.getName()).replaceFirst("");
        String literal = GLOB.matcher(name).replaceAll("");
        boolean onlyPattern = literal.isEmpty() && path.getParent() != null;
        return onlyPattern ? path.getParent().getName() : name.contains("*") ? literal : name;
    }

    /** Hadoop's own search fails if any file beside the matches has a colon in its name. */
    private static List<FileStatus> expand(Listings listings, Path path, String location) throws IOException {
        // A name that exists is never a pattern, whatever brackets it has.
        Optional<FileStatus> literal = listings.storage().status(path);
        if (literal.isPresent()
                || path.getParent() == null
                || !GLOB.matcher(path.toUri().getPath()).find()) {
            return literal.stream().toList();
        }
        List<FileStatus> matches = new ArrayList<>();
        String pattern = path.getName();
        Predicate<String> fits = compile(pattern, location);
        for (FileStatus parent : expand(listings, path.getParent(), location)) {
            for (Listings.Child entry :
                    parent.isDirectory() ? listings.of(parent.getPath()) : List.<Listings.Child>of()) {
                // It does not match yet, so the study would lack it in silence.
                if (entry.onceCopied()
                        .filter(whole -> whole.isEmpty() || fits.test(whole))
                        .isPresent()) {
                    throw UnreadyInput.stillBeingCopied(entry.status().getPath());
                }
                if (entry.name().equals(pattern)
                        || (fits.test(entry.name())
                                && !COMPANION.matcher(entry.name()).matches())) {
                    matches.add(entry.status());
                }
            }
        }
        return matches;
    }

    private static Predicate<String> compile(String pattern, String location) {
        try {
            return new GlobPattern(pattern)::matches;
        } catch (RuntimeException e) {
            // Hadoop's exception for a bad pattern is of a shaded class, which differs between its builds.
            throw new InputException(location + ": this is neither a file nor a valid pattern. Check the path.", e);
        }
    }

    private static List<ListedFile> collect(
            Listings listings, List<FileStatus> entries, Function<FileStatus, Map<String, String>> partitionOf)
            throws IOException {
        Parallel.Call<FileStatus, List<ListedFile>> filesOf = entry -> entry.isDirectory()
                ? inFolder(listings, entry.getPath(), partitionOf.apply(entry))
                : List.of(asFile(entry, partitionOf.apply(entry)));
        List<ListedFile> found = new ArrayList<>();
        if (entries.stream().anyMatch(FileStatus::isDirectory)) {
            Parallel.map(entries, filesOf).forEach(found::addAll);
        } else {
            entries.forEach(entry -> found.add(asFile(entry, partitionOf.apply(entry))));
        }
        return found;
    }

    private static ListedFile asFile(FileStatus entry, Map<String, String> partition) {
        String display = Locations.display(entry.getPath());
        if (entry.getLen() == 0 && new File(display).exists() && !new File(display).isFile()) {
            throw new InputException(
                    display
                            + ": this is a pipe or device, which tasks cannot read on their own. Save the data to a file; compressed files are read as they are.");
        }
        refuseIfBeingCopied(entry);
        return new ListedFile(InputFile.of(entry), partition);
    }

    private static void refuseIfBeingCopied(FileStatus entry) {
        if (UnreadyInput.nameOnceCopied(entry.getPath().getName()).isPresent()) {
            throw UnreadyInput.stillBeingCopied(entry.getPath());
        }
    }

    private static List<ListedFile> inFolder(Listings listings, Path folder, Map<String, String> partition)
            throws IOException {
        List<FileStatus> children =
                listings.of(folder).stream().map(Listings.Child::status).toList();
        children.forEach(StudyFiles::refuseIfBeingCopied);
        return collect(
                listings,
                children.stream()
                        .filter(child ->
                                !COMPANION.matcher(child.getPath().getName()).matches())
                        .toList(),
                child -> {
                    String name = child.getPath().getName();
                    int equals = name.indexOf('=');
                    Map<String, String> deeper = new LinkedHashMap<>(partition);
                    if (child.isDirectory() && equals > 0) {
                        deeper.put(name.substring(0, equals), PartitionNames.decode(name.substring(equals + 1)));
                    }
                    return deeper;
                });
    }
}
