package org.seldom.framework.internal.study;

/** Marks a module that registers problems and estimators and binds nothing else. */
public interface OnlyNames {}
