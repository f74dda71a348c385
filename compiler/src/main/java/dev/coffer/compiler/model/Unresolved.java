package dev.coffer.compiler.model;

import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/**
 * Thrown when a class refers to a type that does not exist yet. Another processor may still
 * generate it, so the work is tried again in the next round.
 */
public final class Unresolved extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unresolved(String what) {
    super(what);
  }

  /** Returns {@code type}, or throws this exception if it or a type within it is missing. */
  public static TypeMirror check(TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      throw new Unresolved(type.toString());
    }
    if (type instanceof DeclaredType declared) {
      declared.getTypeArguments().forEach(Unresolved::check);
    } else if (type instanceof ArrayType array) {
      check(array.getComponentType());
    } else if (type instanceof WildcardType wildcard && wildcard.getExtendsBound() != null) {
      check(wildcard.getExtendsBound());
    }
    return type;
  }
}
