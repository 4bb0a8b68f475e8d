/** Effect sizes: meta-analysis, the winner's curse, and one study's effects against another's. */
@NullMarked
package org.replispark.stats.effects;

import org.jspecify.annotations.NullMarked;
