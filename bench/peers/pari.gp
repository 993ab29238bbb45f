\\ The jobs as a PARI/GP user would write them. A rule is its signature s and its first terms a.

charpol(s) = x^#s - Pol(s);

\\ First terms beyond the order in number are irregular, and the rule starts after them.
term(s, a, n) = print(Vecrev(lift(Mod(x, charpol(s))^(n - #a + #s)), #s) * a[#a - #s + 1 .. #a]~);

residue(s, a, n, m) = print(lift(Vecrev(lift(Mod(Mod(1, m) * x, Mod(1, m) * charpol(s))^n), #a) * a~));

bfile(s, a, last) =
{
  my(weights = Colrev(Vec(s, #a)));
  for(n = 0, last, print(n, " ", a[1]); a = concat(a[^1], a * weights));
}

\\ The signature as JSON, or null unless 4 terms are left over, as mtoh asks.
signature(terms) =
{
  my(f = bestapprPade(Polrev(terms) + O(x^#terms)), bottom);
  if(terms == 0, return("[]"));
  if(type(f) == "t_VEC", return("null"));
  bottom = denominator(f);
  if(polcoef(bottom, 0) == 0 || 2 * max(poldegree(bottom), poldegree(numerator(f)) + 1) + 4 > #terms,
    return("null"));
  Str("[", strjoin([Str("\"", -c / polcoef(bottom, 0), "\"") | c <- Vecrev(bottom)[^1]], ","), "]");
}

batch(name) =
{
  my(file = fileopen(name), line, row);
  while(line = filereadstr(file),
    row = eval(line);
    print("{\"id\":\"", row[1], "\",\"signature\":", signature(row[2]), "}"));
}
