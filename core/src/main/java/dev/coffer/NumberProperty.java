package dev.coffer;

/** A column of a primitive number type or its box. */
public interface NumberProperty<T, V extends Number>
    extends Property<T, V>, NumberExpression<T, V> {}
