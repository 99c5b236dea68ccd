# The can of least area that holds a given volume.
param volume default 330;
var r >= 1, <= 10, := 5;
var h >= 1, <= 20, := 5;
minimize area: 2 * pi * r * (r + h);
subject to holds: pi * r^2 * h >= volume;
