/** A small shop to try junit-pry on. Prices are in cents. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
