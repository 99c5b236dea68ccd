package dev.karush.view.render;

/** A result that says how a notebook shows it. Kernels need no registration for it. */
public interface Displayable {
  Bundle display();
}
