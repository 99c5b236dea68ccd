"""Karush's launcher, for a clone and for the wheel alike. It offers no Python API.

Pyomo starts it for every solve. So the modules on the way to the JVM (launcher, layout, system,
jdk, cache, build and jar) import little but os, and the rest only where it is needed.
"""
