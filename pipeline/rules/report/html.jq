# Pieces of the page. Every value passes through @html on its way in.

# An array of rows, the first being the header. A cell that holds a verdict is coloured.
def table:
  def class:
    if test("^(agrees|holds)") then " class=\"good\""
    elif test("^(disagrees|fails|undecided)") then " class=\"bad\""
    else "" end;
  def row($tag): "<tr>" + (map(tostring | "<\($tag)\(class)>" + @html + "</\($tag)>") | add) + "</tr>";
  "<div class=\"wide\"><table><thead>", (.[0] | row("th")), "</thead><tbody>",
  (.[1:][] | row("td")), "</tbody></table></div>";

# The Markdown that the programs write: a table, with any other line as a paragraph.
def markdown:
  def plain: gsub("\\\\(?<sign>.)"; .sign) | gsub("^ +| +$"; "");
  def cells: [.[1:] | scan("(?:\\\\.|[^|\\\\])*\\|") | .[:-1] | plain];
  split("\n") | map(select(. != ""))
  | (map(select(startswith("|")) | cells) | del(.[1]) | table),
    (.[] | select(startswith("|") | not) | plain | @html "<p>\(.)</p>");

# Of claims.json.
def outcome:
  def count($verdict): [.checks[] | select(.verdict == $verdict)] | length;
  "<p>Of \(.checks | length) checks, \(count("holds")) hold and \(count("fails")) fail. "
  + if .as_expected then "<b class=\"good\">Every verdict is the expected one.</b></p>"
    else @html "<b class=\"bad\">Not the expected verdict: \(.unexpected | join(", ")).</b></p>" end;

# [1, 2, 3, 7] as "1-3, 7".
def ranges:
  reduce unique[] as $n ([]; if .[-1][1] == $n - 1 then .[-1][1] = $n else . + [[$n, $n]] end)
  | map(unique | map(tostring) | join("-")) | join(", ");

# The rest take an array of what ./stages prints.

def platform($commit):
  def distinct(field): map(field // empty | tostring) | unique | join("; ") | sub("^$"; "unknown");
  [["commit", $commit],
   ["version", distinct(.program.version)],
   ["compiler", distinct(.compiler)],
   ["BLAS", distinct(.blas)],
   ["BLAS kernel", distinct(.blas_kernel)],
   ["CPU", distinct(.cpu)],
   ["threads", distinct(.threads)]]
  | [["item", "value"]] + . | table;

def costs:
  def rank: . as $name | ["generate-data", "solve-RS", "iterate", "dft-theory", "compare"]
    | index($name) // length;
  [["for", "stage", "runs", "seeds", "seconds in all", "peak MB"]]
  + (group_by([.order, (.program.name | rank, .)]) | map(
      [.[0].use, .[0].program.name, length,
       (map(.seed // empty) | ranges),
       (map(.seconds) | add * 100 | round / 100),
       (map(.peak_bytes) | max / 1e6 | round)]))
  | table;
