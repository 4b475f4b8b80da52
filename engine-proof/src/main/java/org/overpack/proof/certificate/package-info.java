/** The checker of certificates, as docs/certificates.md specifies it. */
@NullMarked
package org.overpack.proof.certificate;

import org.jspecify.annotations.NullMarked;
