package io.dualis.spark.manual;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import io.dualis.core.api.Internal;

/** What programs may rely on: whatever is public and not marked {@link Internal}. */
final class PublicApi {
  private PublicApi() {}

  static boolean isPromised(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && !type.getPackage().isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(PublicApi::isPromised).orElse(true);
  }
}
