/** What the reference panels show around the leads: their proxies, the variants that a regional plot draws, and signs of a wrong panel. */
@NullMarked
package org.replispark.analysis.ld;

import org.jspecify.annotations.NullMarked;
