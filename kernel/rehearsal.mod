# The launcher solves this once after a build, to record which classes a solve loads.
var x{1..40} >= 1, <= 5, := 2;
minimize cost: sum{i in 1..39} (x[i] * x[i + 1] - i)^2;
subject to volume{i in 1..38}: x[i] * x[i + 1] * x[i + 2] >= 2;
subject to sphere: sum{i in 1..40} x[i]^2 = 400;
