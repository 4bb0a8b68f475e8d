/** Studies as distributed data: sheets, files, tables and the lake. */
@NullMarked
package org.replispark.source;

import org.jspecify.annotations.NullMarked;
