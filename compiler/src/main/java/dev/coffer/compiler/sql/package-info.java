/** Works out the Java type behind each column and parameter of a statement. */
@NullMarked
package dev.coffer.compiler.sql;

import org.jspecify.annotations.NullMarked;
