package org.replispark.sumstats;

import java.io.Serializable;

/**
 * A doubt about the input. It never alters a result.
 *
 * @param code names the check, for scripts
 * @param problem what was measured, in which study
 * @param advice the likely cause, and what to do
 */
public record Warning(String code, String problem, String advice) implements Serializable {
    @Override
    public String toString() {
        return (problem + " " + advice).strip();
    }
}
