/** What every layer shares. Only types marked {@link org.replispark.PublicApi} are kept stable between releases. */
@NullMarked
package org.replispark;

import org.jspecify.annotations.NullMarked;
