/** Writes the evidence for a bound as the certificate that docs/certificates.md specifies. */
@NullMarked
package org.overpack.engine.certificate;

import org.jspecify.annotations.NullMarked;
