package dev.karush.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** The body of a Scala function, which a proxy makes one of without linking against Scala. */
interface ScalaFunction extends InvocationHandler, Serializable {

  @Nullable Object apply(Object[] arguments) throws IOException;

  default Object asFunction(int arity, ClassLoader spark) {
    Class<?>[] types = {SparkObject.type(spark, "scala.Function" + arity)};
    return Proxy.newProxyInstance(spark, types, this);
  }

  @Override
  default @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws ReflectiveOperationException, IOException {
    return method.getName().equals("apply")
        ? apply(arguments == null ? new Object[0] : arguments)
        : Object.class
            .getMethod(method.getName(), method.getParameterTypes())
            .invoke(this, arguments);
  }
}
