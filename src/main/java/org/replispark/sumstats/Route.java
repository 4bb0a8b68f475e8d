package org.replispark.sumstats;

import java.util.List;

/** The way from a study's rows to the variants of the primary study, or of the first one if there is no primary. */
public enum Route {
    /** By position, on the same build. For the primary's own rows, by whatever key the variants have. */
    POSITION,
    /** By position, through the chain in the direction in which it is written. */
    FORWARD,
    /** The same, against it. */
    BACKWARD,
    /** By id. The study's positions, if it has any, are on another build or of no use. */
    ID;

    public static final List<Route> ALL = List.of(values());

    public boolean lifts() {
        return this == FORWARD || this == BACKWARD;
    }
}
