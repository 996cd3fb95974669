\\ What a user of PARI/GP would write.

\\ The paper's product formula, with a running product.
product_formula(N) = {
  my(w = 1 - x + O(x^(N + 1)), power = 1, product = 1, total = 1);
  for(n = 1, N, power *= w; product = product * (1 - power) + O(x^(N + 1)); total += product);
  for(n = 0, N, print(n, " ", polcoef(total, n)));
}

\\ The counting triangle, on big integers.
triangle(N) = {
  my(z = vector(N + 1, j, (2 * j - 1)!), scale = 1);
  print("0 1");
  for(m = 0, N - 1,
    z = vector(N - m, j, z[j + 1] + (6 * m - j * (j - 1)) * z[j]);
    scale *= 6 * (m + 1);
    print(m + 1, " ", z[1] / scale));
}

\\ The main theorem through t^N. The kernel series converges in u, so it is cut at u^N throughout.
\\ It is multiplied by t^2, so two orders fewer of it are enough.
t = varhigher("t"); u = varlower("u"); v = varlower("v"); y = varlower("y");
main_theorem(N) = {
  my(cut = s -> apply(c -> c % u^N, s), a = 1 - t * y + O(t^(N - 1)), b = a + t);
  my(Delta = k -> a^k * (1 - u) + u * b^k, product = 1 - u, S = 0);
  for(n = 0, N - 1,
    if(n, product = cut(product * (a * b * u * b^n) / Delta(n)));
    S += cut(cut(product / Delta(n)) / Delta(n + 1)));
  my(braces = cut(S - u * v^2 * subst(S, u, u * v)));
  cut(1 + t * (v - 1 - t * braces) / (v - 1 - t - t * y * v + t * y + t * u * v)) + O(t^(N + 1));
}
