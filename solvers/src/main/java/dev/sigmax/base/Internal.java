package dev.sigmax.base;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks what is public only so that Sigmax's own packages can reach it. Like everything under
 * {@code dev.sigmax.internal}, it may change in any release.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
