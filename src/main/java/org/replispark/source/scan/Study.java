package org.replispark.source.scan;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.replispark.storage.InputFile;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.variant.Builds;

/**
 * A study that is ready to be scanned.
 *
 * @param build the genome build, if the sheet states it
 * @param ld the location of its reference panel, if the sheet gives one; it has been neither opened nor checked
 * @param mapping the user's mapping, as a text that changes when it does
 * @param rows how many are usable, if a lake says so; else 0
 * @param ingestedRows the same for all of its rows, usable or not
 */
public record Study(
        String name,
        @Nullable String build,
        @Nullable String ld,
        Description description,
        String mapping,
        List<InputFile> inputs,
        long rows,
        long ingestedRows) {

    Study named(String other) {
        return new Study(other, build, ld, description, mapping, inputs, rows, ingestedRows);
    }

    /** The same study, whose mapping also changes when a filter does. */
    Study filteredBy(PhenotypeFilter filter) {
        return description.hasPhenotypes()
                ? new Study(
                        name,
                        build,
                        ld,
                        description,
                        Mapping.withChecksum(mapping, "phenotypes", filter.fingerprint()),
                        inputs,
                        rows,
                        ingestedRows)
                : this;
    }

    /** The build that the sheet states, or else the one that the position's column is named for, or that the layout tells. */
    public Optional<String> statedBuild() {
        return Optional.ofNullable(build)
                .or(() -> Builds.inName(description.columns().getOrDefault(Role.POS.label(), "")))
                .or(() -> Optional.ofNullable(description.columns().get(Description.BUILD)));
    }
}
