package org.replispark.ld.panel;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads one chromosome of a panel, in one task. */
public interface PanelReader extends Closeable {
    /** Visits the variants within some windows, in the order of the file, which need not be that of their positions. */
    void read(Windows windows, Consumer<PanelVariant> visitor) throws IOException;
}
