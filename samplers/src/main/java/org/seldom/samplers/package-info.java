/**
 * Random streams, probability laws and samplers, which are useful alone. They use no other module
 * of Seldom, and no Guice.
 */
@NullMarked
package org.seldom.samplers;

import org.jspecify.annotations.NullMarked;
