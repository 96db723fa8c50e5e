package io.optim.quasinewton.internal.kernel;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Computes the inner products with the Vector API, in a JVM that was started with {@code
 * --add-modules jdk.incubator.vector}. The API is reached through constant method handles, which
 * the JIT inlines. No class therefore links to the incubating module, and neither the build nor a
 * JVM without that module prints a warning.
 */
final class SimdInnerProducts implements InnerProducts {
  private static final String MODULE = "jdk.incubator.vector";
  private static final @Nullable Api API = Api.find();

  /**
   * The methods of a DoubleVector with four lanes. The JIT treats a record's fields as constants.
   */
  private record Api(
      MethodHandle zero,
      MethodHandle load,
      MethodHandle store,
      MethodHandle add,
      MethodHandle mul) {
    /**
     * Returns the handles, or null if the module is absent. Also returns null if the registers are
     * too narrow for four lanes, since the API would then be emulated.
     */
    static @Nullable Api find() {
      try {
        Class<?> doubles = Class.forName(MODULE + ".DoubleVector");
        Class<?> species = Class.forName(MODULE + ".VectorSpecies");
        Class<?> vector = Class.forName(MODULE + ".Vector");
        Object widest = doubles.getField("SPECIES_PREFERRED").get(null);
        if ((int) species.getMethod("length").invoke(widest) < LANES) {
          return null;
        }
        Object four = doubles.getField("SPECIES_256").get(null);
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        return new Api(
            erased(lookup.unreflect(doubles.getMethod("zero", species)).bindTo(four)),
            lookup
                .unreflect(doubles.getMethod("fromArray", species, double[].class, int.class))
                .bindTo(four)
                .asType(methodType(Object.class, double[].class, int.class)),
            lookup
                .unreflect(doubles.getMethod("intoArray", double[].class, int.class))
                .asType(methodType(void.class, Object.class, double[].class, int.class)),
            erased(lookup.findVirtual(doubles, "add", methodType(doubles, vector))),
            erased(lookup.findVirtual(doubles, "mul", methodType(doubles, vector))));
      } catch (ReflectiveOperationException absent) {
        return null;
      }
    }

    private static MethodHandle erased(MethodHandle handle) {
      return handle.asType(handle.type().erase());
    }
  }

  static boolean isAvailable() {
    return API != null;
  }

  /**
   * Multiplies and adds separately. A fused multiply-add would be faster, but would not give the
   * same bits as the scalar loop.
   */
  @Override
  public void sum(
      double[] a, double[] b, double[] c, double[] v, int from, int to, double[] lanes, int at) {
    Api api = Objects.requireNonNull(API);
    try {
      Object av = api.zero.invokeExact();
      Object bv = av;
      Object cv = av;
      for (int j = from; j < to - 3; j += LANES) {
        Object vj = api.load.invokeExact(v, j);
        av = api.add.invokeExact(av, api.mul.invokeExact(api.load.invokeExact(a, j), vj));
        bv = api.add.invokeExact(bv, api.mul.invokeExact(api.load.invokeExact(b, j), vj));
        cv = api.add.invokeExact(cv, api.mul.invokeExact(api.load.invokeExact(c, j), vj));
      }
      api.store.invokeExact(av, lanes, at);
      api.store.invokeExact(bv, lanes, at + LANES);
      api.store.invokeExact(cv, lanes, at + 2 * LANES);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new LinkageError("the Vector API threw what it does not declare", checked);
    }
  }
}
