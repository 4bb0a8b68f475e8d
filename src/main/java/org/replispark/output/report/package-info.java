/** The HTML reports: bounded summaries of the results, and the models that their templates are filled from. */
@NullMarked
package org.replispark.output.report;

import org.jspecify.annotations.NullMarked;
