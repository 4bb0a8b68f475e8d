package org.replispark.analysis.proxy;

import java.io.Serializable;
import org.replispark.analysis.ld.Proxy;
import org.replispark.sumstats.Measure;

/**
 * A follow-up study's result at a proxy.
 *
 * @param measures those of {@link Measure#REPORTED}, for the allele that goes with the lead's effect allele. They are not rescaled
 */
record ProxyResult(Proxy proxy, int study, double[] measures) implements Serializable {
    /** Only the panel's LD chooses between them. */
    static ProxyResult better(ProxyResult one, ProxyResult other) {
        return Proxy.BEST_FIRST.compare(one.proxy, other.proxy) <= 0 ? one : other;
    }

    record Key(long lead, int study) {}

    Key key() {
        return new Key(proxy.lead(), study);
    }
}
