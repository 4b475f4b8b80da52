package org.overpack.ilp;

/** Lets the backends that ship run from the class path while this module is on the module path. */
public final class ClassPathAccess {
  private ClassPathAccess() {}

  /** Exports this package to a backend's module if that is unnamed, which no descriptor can. */
  public static void grantTo(Module backend) {
    if (!backend.isNamed()) {
      ClassPathAccess.class.getModule().addExports(ClassPathAccess.class.getPackageName(), backend);
    }
  }
}
