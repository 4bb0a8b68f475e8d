package org.replispark.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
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

    /** Jackson's digits are the shortest, as Java's own are from JDK 19. */
    @Test
    void numbersHaveJacksonsDigits() {
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream anyBits =
                random.longs(300_000).mapToDouble(Double::longBitsToDouble).filter(value -> !Double.isNaN(value));
        DoubleStream ofResults = random.doubles(300_000)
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
                        .filter(i -> !written.get(i)
                                .equals(NumberOutput.toString(values.get(i) + 0.0, true)
                                        .replace(".0E", "E")
                                        .replace('E', 'e')
                                        .replaceFirst("\\.0$", "")))
                        .limit(5)
                        .mapToObj(i -> values.get(i) + " as " + written.get(i)))
                .isEmpty();
    }
}
