package org.replispark.io.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TypedNumbersTest {
    /** Against printing with Jackson's Schubfach and parsing with the JDK. Below 1e-38 a float has too few digits. */
    @Property(seed = "1", tries = 200)
    void aFloatMeansItsShortestDecimal(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 500; i++) {
            float value = i % 2 == 0
                    ? Float.intBitsToFloat(random.nextInt(0x00800001, 0x7f800000))
                    : (float) (random.nextInt(-9999, 9999) / 1e4);
            assertThat(TypedNumbers.valueOf(value)).isEqualTo(Double.parseDouble(NumberOutput.toString(value, true)));
        }
    }

    @Test
    void aNumberIsTextOnlyForWhoeverAsksAndIsGoneWithItsRecord() {
        Fields fields = new Fields();
        fields.clear();
        fields.add(9_007_199_254_740_993L);
        fields.add("7");
        fields.add(Double.POSITIVE_INFINITY);

        assertThat(fields.texts()).containsExactly("9007199254740993", "7", "Infinity");
        assertThat(fields.typedNumber(0)).isEqualTo(0x1p53);
        assertThat(fields.typedNumber(1)).isNaN();
        fields.clear();
        fields.add("x");
        assertThat(fields.texts()).containsExactly("x");
    }
}
