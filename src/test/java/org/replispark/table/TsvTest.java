package org.replispark.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TsvTest {

    @Property(seed = "1")
    void numbersReadBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        String written = Tsv.number(value);
        assertThat(written.equals("NA") ? Double.NaN : Double.parseDouble(written))
                .isEqualByComparingTo(value + 0.0);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "-0.0, 0", "0.25, 0.25", "1e-5, 1e-5", "2e23, 2e23", "1.5e-300, 1.5e-300", "NaN, NA"})
    void numbersAreShortAndAlikeOnEveryJdk(double value, String expected) {
        assertThat(Tsv.number(value)).isEqualTo(expected);
    }

    @Test
    void textCannotBecomeAFormulaOrBreakItsRow() {
        List<String> texts = List.of("=1+1", "@SUM(A1)", " =x", "+cmd", "-2+3", "-", "a\tb\nc", "\"=1\"", "rs1");
        assertThat(texts.stream().map(Tsv::text))
                .containsExactly(
                        "'=1+1", "'@SUM(A1)", "' =x", "'+cmd", "'-2+3", "-", "a\\tb\\nc", "\"\"\"=1\"\"\"", "rs1");
    }
}
