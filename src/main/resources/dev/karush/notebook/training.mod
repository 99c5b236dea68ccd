# Models for an idle kernel to practise on, each up to its "end;". They differ in what the solver meets.

# A chain of time steps, with two variables that all of them share.
param n := 100;
var angle{0..n} := 0.1; var speed{0..n} >= -2, <= 2; var torque{1..n} >= -1, <= 1;
var span >= 1, <= 20, := 6; var friction >= 0.01, := 0.1;
minimize cost: span + (friction - 0.2)^2 + sum{k in 1..n} torque[k]^2 / n;
subject to turn{k in 1..n}: angle[k] - angle[k-1] = span / n * (speed[k] + speed[k-1]) / 2;
subject to swing{k in 1..n}: speed[k] - speed[k-1]
  = span / n * (torque[k] - 0.5 * sin(angle[k]) - friction * speed[k] / exp(angle[k] / 9));
subject to power{k in 1..n}: torque[k] * speed[k] <= 0.6;
subject to first: angle[0] = 0; subject to rest: speed[0] = 0; subject to last: angle[n] = 3;
end;

# Nearly as many equations as variables, some of them fixed.
param n := 120;
var prey{0..n} := 1; var hunters{0..n} := 1; var rate{1..3} >= 0, := 0.5;
minimize miss: sum{k in 0..n by 8} ((prey[k] - 1 - sin(k / 30) / 3)^2 + (hunters[k] - cos(k / 90))^2);
subject to born{k in 1..n}: 40 * (prey[k] - prey[k-1]) = prey[k] * (rate[1] - rate[2] * hunters[k]);
subject to fed{k in 1..n}: 40 * (hunters[k] - hunters[k-1]) = hunters[k] * (rate[2] * prey[k] - rate[3]);
fix prey[0] := 1; fix hunters[0] := 1;
end;

# A grid.
param n := 16;
var u{0..n, 0..n} >= 0, := 0.5; var heat{1..n-1, 1..n-1} >= 0, <= 9, := 1;
minimize miss: sum{i in 0..n, j in 0..n} sqrt(1 + (u[i,j] - i * j / n^2)^2)
  + sum{i in 1..n-1, j in 1..n-1} heat[i,j]^2 / 100;
subject to balance{i in 1..n-1, j in 1..n-1}: 4 * u[i,j] - u[i-1,j] - u[i+1,j] - u[i,j-1]
  - u[i,j+1] + u[i,j]^3 / n^2 = heat[i,j] / n^2;
end;

# Bounds alone, and a proof of convexity term by term.
param n := 12;
var z{i in 0..n, j in 0..n} >= 1 - ((i - 5)^2 + (j - 7)^2) / 9;
minimize cover: sum{i in 1..n, j in 1..n} (sqrt(1 + (z[i,j] - z[i-1,j])^2 + (z[i,j] - z[i,j-1])^2)
  + z[i,j] * z[i,j] / 50 + z[i,j] * z[i-1,j-1] / 200 + z[i-1,j-1]^2 / 50);
fix {i in 0..n} z[i,0] := 0;
end;

# A dense block.
param n := 30;
var x{i in 1..n} := cos(i * i) * i / n; var y{i in 1..n} := sin(i * i) * i / n;
minimize crowding: sum{i in 1..n, j in 1..i-1} -log(0.1 + (x[i] - x[j])^2 + (y[i] - y[j])^2);
subject to disc{i in 1..n}: x[i]^2 + 2 * y[i]^2 <= 1;
end;

# A degenerate linear program, with rows for the presolve.
param n := 16;
var ship{1..n, 1..n} >= 0;
minimize freight: sum{i in 1..n, j in 1..n} round(3 + 2 * sin(i * j)) * ship[i,j];
subject to supply{i in 1..n}: sum{j in 1..n} ship[i,j] = n + 1 - i;
subject to demand{j in 1..n}: sum{i in 1..n} ship[i,j] >= j;
subject to lane{i in 1..n}: ship[i,i] <= i mod 3;
end;

# A convex quadratic program.
param n := 90;
var make{0..n} >= 0, <= 14; var stock{0..n} >= 0;
maximize profit: sum{k in 1..n} (9 * make[k] - stock[k] - (make[k] - make[k-1])^2
  - make[k] * stock[k] / 50 - (make[k]^2 + stock[k]^2) / 20);
subject to sold{k in 1..n}: stock[k] = stock[k-1] + make[k] - 9 - 6 * sin(k / 4);
subject to shift{k in 3..n}: 5 <= make[k] + make[k-1] + make[k-3] <= 38;
end;

# Small models, for the dense methods.
var x{i in 1..4} >= 0.1, <= 5, := i;
minimize cost: x[1] * x[2] / x[3] + exp(x[4] - x[1]) + (x[2] - 3)^4 - sqrt(x[3]);
subject to ball: sum{i in 1..4} x[i]^2 = 12;
subject to floor: x[1] * x[2] * x[4] >= 2;
subject to budget: x[1] + 2 * x[3] <= 5;
end;

var x{1..5} >= 0;
minimize risk: sum{i in 1..5} i * (x[i] - 0.3)^2 + x[1] * x[2] - log(1 + x[5]);
subject to whole: sum{i in 1..5} x[i] = 1;
subject to gain: sum{i in 1..5} sin(i) * x[i] >= 0.4;
subject to spread: x[1]^2 + x[2]^2 <= 0.3;
end;

var a := -2; var b := 3;
minimize valley: 30 * (b - sin(a))^2 + (a - 2)^2 * (1 + b^2);
end;
