/**
 * The workbench: what explains a solution, and studies of many solves, with their tables and
 * charts.
 */
@NullMarked
package dev.karush.view.study;

import org.jspecify.annotations.NullMarked;
