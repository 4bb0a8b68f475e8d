/** Finds columns by the words in their names, and proves the choice by their values. */
@NullMarked
package org.replispark.sumstats.columns;

import org.jspecify.annotations.NullMarked;
