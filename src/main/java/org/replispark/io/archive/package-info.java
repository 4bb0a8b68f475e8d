/** Gets from a file to the bytes of its table, through compressions, archives and workbooks. */
@NullMarked
package org.replispark.io.archive;

import org.jspecify.annotations.NullMarked;
