package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.replispark.InputException;

/** A location such as {@code pqtl/{phenotype}.tsv.gz}, which stands for many files and takes each one's phenotype from its path. */
final class PhenotypePattern {
    static final String PLACEHOLDER = "{phenotype}";
    private static final Pattern TOKEN = Pattern.compile("\\{phenotype}|\\{[^}]*}|\\[[^]]*]|.");

    private PhenotypePattern() {}

    static boolean isIn(String location) {
        return location.contains(PLACEHOLDER);
    }

    static String asGlob(String location) {
        return location.replace(PLACEHOLDER, "*");
    }

    /** The files that fit. Where the placeholder stands twice, it must have one value. */
    static List<StudyFiles.ListedFile> find(Listings listings, String location) throws IOException {
        String[] parts = listings.storage().resolve(location).toUri().getPath().split("/", -1);
        Map<Integer, Pattern> forms = new HashMap<>();
        IntStream.range(0, parts.length)
                .filter(depth -> isIn(parts[depth]))
                .forEach(depth -> forms.put(depth, compile(parts[depth])));
        List<StudyFiles.ListedFile> found = new ArrayList<>();
        for (StudyFiles.ListedFile file : StudyFiles.find(listings, asGlob(location))) {
            String[] own = file.file().hadoopPath().toUri().getPath().split("/", -1);
            Set<String> names = new HashSet<>();
            forms.forEach((depth, form) -> {
                Matcher matcher = form.matcher(own[depth]);
                names.add(matcher.matches() ? matcher.group(1) : "");
            });
            if (names.size() == 1 && !names.contains("")) {
                found.add(file.ofPhenotype(names.iterator().next()));
            }
        }
        if (found.isEmpty()) {
            throw new InputException(location + ": no file matches this pattern. Check the path.");
        }
        return found;
    }

    /** Beside a star, the name is as short as it can be, so {@code {phenotype}_*} takes what stands before the first underscore. A code such as 250.2 is not cut. */
    private static Pattern compile(String part) {
        StringBuilder form = new StringBuilder();
        boolean isNamed = false;
        for (Matcher tokens = TOKEN.matcher(part); tokens.find(); ) {
            String token = tokens.group();
            if (token.equals(PLACEHOLDER)) {
                form.append(isNamed ? "\\1" : "(\\d+\\.\\d+|.+?)");
                isNamed = true;
            } else if (token.length() > 1 && token.startsWith("{")) {
                form.append(Arrays.stream(token.substring(1, token.length() - 1).split(",", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("|", "(?:", ")")));
            } else {
                // The glob has already held a class of characters to its members.
                form.append(
                        token.equals("*")
                                ? ".*"
                                : token.equals("?") || token.startsWith("[") ? "." : Pattern.quote(token));
            }
        }
        return Pattern.compile(form.toString());
    }
}
