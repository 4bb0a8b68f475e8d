package org.replispark.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    @CsvSource({
        "1, 1",
        "-0.0, 0",
        "0.25, 0.25",
        "1e-5, 1e-5",
        "2e23, 2e23",
        "1.5e-300, 1.5e-300",
        "-2.2250738585072014e-308, -2.2250738585072014e-308",
        "4.9e-324, 5e-324",
        "0.001, 0.001",
        "1e7, 1e7",
        "9999999, 9999999",
        "NaN, NA"
    })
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

    /** The reference is the definition: the text reads back as the number, and rounded to a digit fewer it does not. */
    @Test
    void numbersAreTheShortestThatReadBack() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream anyBits =
                random.longs(30_000).mapToDouble(Double::longBitsToDouble).filter(value -> !Double.isNaN(value));
        DoubleStream ofResults = random.doubles(30_000)
                .map(value -> Math.pow(10, random.nextInt(-12, 12))
                        * (random.nextBoolean() ? value : Math.rint(value * 1000)));
        DoubleStream edges = IntStream.rangeClosed(-1074, 1023)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .flatMap(two -> DoubleStream.of(
                        two,
                        Math.nextDown(two),
                        Math.nextUp(two),
                        Double.parseDouble("1e" + Math.getExponent(two) % 324)));
        List<Double> values = Stream.of(anyBits, ofResults, edges)
                .flatMap(DoubleStream::boxed)
                .toList();
        List<String> written = Tsv.lines(Table.<Double>empty().real("x", value -> value), values)
                .lines()
                .toList();
        assertThat(IntStream.range(0, values.size())
                        .filter(i -> !isShortest(written.get(i), values.get(i)))
                        .mapToObj(written::get))
                .isEmpty();
    }

    private static boolean isShortest(String text, double value) {
        if (Double.parseDouble(text) != value || Double.isInfinite(value)) {
            return Double.parseDouble(text) == value;
        }
        int digits = new BigDecimal(text).stripTrailingZeros().precision();
        return text.matches("-?\\d+(\\.\\d*[1-9])?(e-?\\d+)?")
                && (digits == 1
                        || new BigDecimal(text)
                                        .round(new MathContext(digits - 1))
                                        .doubleValue()
                                != value);
    }
}
