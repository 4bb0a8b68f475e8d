/** Works out from a header, its first rows and what the user has said which column means what. */
@NullMarked
package org.replispark.sumstats.dialect;

import org.jspecify.annotations.NullMarked;
