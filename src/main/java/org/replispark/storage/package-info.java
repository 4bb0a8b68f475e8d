/** Files on any Hadoop file system, and the locks and staging that make writing them safe. No Spark. */
@NullMarked
package org.replispark.storage;

import org.jspecify.annotations.NullMarked;
