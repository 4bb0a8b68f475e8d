/** Estimates the share of the primary's leads that have an effect in each follow-up study, as QTL papers do. */
@NullMarked
package org.replispark.analysis.pi1;

import org.jspecify.annotations.NullMarked;
