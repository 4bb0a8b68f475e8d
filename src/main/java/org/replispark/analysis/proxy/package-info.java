/** Each follow-up study's result at the best proxy of a lead that it lacks. */
@NullMarked
package org.replispark.analysis.proxy;

import org.jspecify.annotations.NullMarked;
