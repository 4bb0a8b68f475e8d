package org.replispark.source.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.replispark.InputException;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.testing.Workspace;

class StudySheetTest extends Workspace {
    private static final Storage STORAGE = new Storage(new Configuration());

    @ParameterizedTest
    @MethodSource("org.replispark.testing.SavedForms#all")
    void everyFormGivesTheCleanSheetsStudies(Function<String, byte[]> save) throws IOException {
        String clean =
                "study\tpath\tbeta\tdf\tbuild\nZürich 1\tmy data/a.tsv\tb1\t12.5\thg19\n01\t/data/b.tsv\tNA\tNA\tGRCh37\n";
        StudySheet sheet = open(write("sheet.txt", save.apply(clean)));

        assertThat(sheet.studies(Mapping.NONE).stream()
                        .map(study -> List.of(study.name(), study.location(), study.mapping(), study.build())))
                .containsExactly(
                        List.of(
                                "Zürich 1",
                                folder + "/my data/a.tsv",
                                Mapping.NONE.with(Role.BETA, "b1").withDf(12.5),
                                "GRCh37"),
                        List.of("01", "/data/b.tsv", Mapping.NONE, "GRCh37"));
        assertThat(sheet.warnings()).allMatch(warning -> warning.code().equals("legacy_encoding"));
    }

    @Test
    void aCodePageIsGuessedAloud() throws IOException {
        String text = "study,path\na,a.tsv\nZürich,b.tsv\n";
        assertThat(open(write("utf8.csv", text)).warnings()).isEmpty();
        assertThat(open(write("legacy.csv", text.getBytes(ISO_8859_1))).warnings())
                .singleElement()
                .asString()
                .contains("line 3 is not UTF-8");
    }

    @Test
    void aRowsMappingWinsOverTheGeneralOneAndACellMaySpanLines() throws IOException {
        StudySheet sheet =
                open(write("sheet.csv", "study,path,se,notes\na,a.tsv,own,\"first, and\nsecond line\"\nb,b.tsv\n"));
        assertThat(sheet.studies(Mapping.NONE.with(Role.SE, "general")).stream()
                        .map(study -> study.mapping().columns().get(Role.SE)))
                .containsExactly("own", "general");
        assertThat(sheet.warnings()).singleElement().asString().contains("ignored: notes");
    }

    @Test
    void allFaultsAreReportedTogetherByLine() {
        Path sheet = write(
                "sheet.csv",
                "study,path,df,dialect\na,a.tsv\n\na,b.tsv\nc,\nd,d.tsv,many\ne,e.tsv,,plonk\nf,f.tsv,,,extra\ng,g.tsv,1.234\n");
        assertThatThrownBy(() -> open(sheet).studies(Mapping.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "line 4: the study 'a' is already on line 2",
                        "line 5: the path is empty",
                        "line 6: df is 'many'",
                        "line 7: There is no dialect 'plonk'",
                        "line 8: 5 fields",
                        "line 9: df is '1.234'");
    }

    @Test
    void aSheetWithoutItsColumnsOrFromALaterReleaseIsRefused() {
        assertThatThrownBy(() -> open(write("a.csv", "name,file\na,a.tsv\n")).studies(Mapping.NONE))
                .hasMessageContainingAll("study and path", "name, file");
        assertThatThrownBy(() -> open(write("b.csv", "# format-version: 2\nstudy,path\na,a.tsv\n")))
                .hasMessageContaining("format version 2");
        assertThatThrownBy(() -> open(write("c.csv", "study,path\n"))).hasMessageContaining("lists no study");
    }

    private static StudySheet open(Path file) throws IOException {
        return StudySheet.read(STORAGE, InputFile.at(STORAGE, file.toString(), "sheet"));
    }

    @Test
    void rowsMayLeaveOffTheirEmptyLastCells() throws IOException {
        Path sheet = table(
                "sheet.tsv",
                "study path beta se p",
                "a a.tsv",
                "b b.tsv",
                "c c.tsv",
                "d w.tsv beta se",
                "e w.tsv b2 s2");
        assertThat(open(sheet).studies(Mapping.NONE)).hasSize(5);
    }
}
