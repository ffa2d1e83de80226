// Prints the JDK's version and that of OpenBLAS. The decomposition loads the library, which then names its kernel.
var loaded = eigenvalues(identity(3).plus(matrix(3, 3, (i, j) -> 1)));
System.out.println("@java " + Runtime.version());
System.out.println("@blas " + org.bytedeco.javacpp.Loader.getVersion("org.bytedeco", "openblas"));
