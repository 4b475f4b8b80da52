package org.overpack.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.backend.Discovery;
import org.overpack.engine.scheme.SchemeMethod;
import org.overpack.engine.search.AutoMethod;
import org.overpack.engine.tree.Tactics;
import org.overpack.spi.NFoldBackend;

/**
 * Binds {@link Engine} for applications that use Guice. To choose the backends, override the
 * binding of {@code List<NFoldBackend>}; the built-in backend is always added to it.
 */
public final class EngineModule extends AbstractModule {
  private final Supplier<List<NFoldBackend>> backends;

  /** Finds backends with the thread's context class loader. */
  public EngineModule() {
    this(
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), EngineModule.class.getClassLoader()));
  }

  /** Finds backends with this class loader. */
  public EngineModule(ClassLoader loader) {
    this(() -> Discovery.find(loader));
  }

  EngineModule(Supplier<List<NFoldBackend>> backends) {
    this.backends = backends;
  }

  // Plain providers need no reflection or generated classes, which start slowly
  // and warn on new JVMs.
  @Override
  protected void configure() {
    Key<List<NFoldBackend>> backendList = new Key<>() {};
    Provider<List<NFoldBackend>> found = getProvider(backendList);
    Provider<Catalog> catalog = getProvider(Catalog.class);
    Provider<AutoMethod> auto = getProvider(AutoMethod.class);
    Provider<SchemeMethod> scheme = getProvider(SchemeMethod.class);
    Provider<Pipeline> pipeline = getProvider(Pipeline.class);
    provide(backendList, backends::get);
    provide(Key.get(Catalog.class), () -> new Catalog(found.get()));
    provide(Key.get(AutoMethod.class), () -> new AutoMethod(Tactics.all()));
    provide(Key.get(SchemeMethod.class), SchemeMethod::new);
    provide(Key.get(Pipeline.class), () -> new Pipeline(catalog.get(), auto.get(), scheme.get()));
    provide(
        Key.get(Engine.class),
        () ->
            new Engine(
                catalog.get(),
                pipeline.get(),
                new Balancer(catalog.get(), pipeline.get(), auto.get())));
  }

  private <T> void provide(Key<T> key, Provider<T> provider) {
    bind(key).toProvider(provider).in(Scopes.SINGLETON);
  }
}
