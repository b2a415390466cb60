// How the parsers read what is well-formed, and that nothing else upsets them. The wording of
// syntax errors is tested under test/diagnostics/syntax.

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <random>
#include <string>

#include "frontend/ast/walk.h"
#include "test/frontend/support.h"

namespace asmc::test {
namespace {

// "Binary(a, Unary(b))": the kinds of the inner nodes, and the text of the leaves.
std::string shape_of(const ast::Node& node, const Sources& sources) {
  std::string children;
  ast::for_each_child(node, [&](const ast::Node& child) {
    children += (children.empty() ? "" : ", ") + shape_of(child, sources);
  });
  if (children.empty()) return std::string(sources.text(node.span));
  const std::string_view kind = ast::kind_name(node.kind);
  return std::string(kind.substr(0, kind.find_last_of("RTP"))) + "(" + children + ")";
}

// The shape of the body of a model's last declaration, or else its errors.
std::string last_body(const std::string& model) {
  Sources sources;
  Diagnostics diagnostics;
  const auto unit = parse_model(sources, sources.add("model", model), diagnostics);
  if (!unit) return render(diagnostics, sources);
  std::string shape;
  ast::for_each_child(*unit->decls.back(),
                      [&](const ast::Node& body) { shape = shape_of(body, sources); });
  return shape;
}

const std::string kAsmetaL = "asm m signature: definitions: ";
const std::string kCoreAsm = "CoreASM m use Standard use Bag\n";

std::string asmetal_term(const std::string& text) {
  return last_body(kAsmetaL + "function f = " + text);
}
std::string asmetal_rule(const std::string& text) {
  return last_body(kAsmetaL + "rule r_r = " + text);
}
std::string coreasm_term(const std::string& text) {
  return last_body(kCoreAsm + "derived f = " + text);
}
std::string coreasm_rule(const std::string& text, const std::string& before = "") {
  return last_body(kCoreAsm + before + "\nrule R = " + text);
}

TEST(AsmetaL, GroupsOperators) {
  EXPECT_EQ(asmetal_term("a implies b or c and d = e + f * g ^ h"),
            "Binary(a, Binary(b, Binary(c, Binary(d, Binary(e, Binary(f, Binary(g, h)))))))");
  EXPECT_EQ(asmetal_term("2.0 ^ 3.0 ^ 2.0"), "Binary(Binary(2.0, 3.0), 2.0)");
  EXPECT_EQ(asmetal_term("-a ^ b"), "Binary(Unary(a), b)");
  EXPECT_EQ(asmetal_term("not a + b = c"), "Binary(Unary(Binary(a, b)), c)");
  EXPECT_EQ(asmetal_term("a<-1"), "Binary(a, Unary(1))");
  EXPECT_EQ(asmetal_term("if a then 1 else 2 endif + {1}"),
            "Binary(Conditional(a, 1, 2), Collection(1))");
}

TEST(AsmetaL, KnowsOperatorWordsByTheirPlace) {
  EXPECT_EQ(asmetal_term("and(a, b) and mod(a, b) mod c"),
            "Binary(Apply(a, b), Binary(Apply(a, b), c))");
  EXPECT_EQ(asmetal_term("(exist $x in D with exist)"), "Quantified(Domain(D), exist)");
  EXPECT_EQ(asmetal_rule("par a := b mod(c) := d endpar"),
            "Par(Update(a, b), Update(Apply(c), d))");
}

TEST(AsmetaL, TellsBagsFromComparisonsAndQuotedRules) {
  EXPECT_EQ(asmetal_term("<1, 2> = <(a > b)>"),
            "Binary(Collection(1, 2), Collection(Binary(a, b)))");
  EXPECT_EQ(asmetal_term("<$x in b | $x > 1 : $x>"), "Comprehension(b, Binary($x, 1), $x)");
  EXPECT_EQ(asmetal_term("<<1>, <2>>"), "Collection(Collection(1), Collection(2))");
  EXPECT_EQ(asmetal_term("<<<r_a>>>"), "Collection(<<r_a>>)");
  EXPECT_EQ(asmetal_term("<<if a > b then c := 1 endif>>"),
            "Rule(Conditional(Binary(a, b), Update(c, 1)))");
  EXPECT_EQ(asmetal_term("f(<<r_a(1)>>, <<r_a(D)>>)"), "Apply(Rule(Call(1)), Reference(D))");
}

TEST(AsmetaL, JoinsComplexNumbersOnly) {
  EXPECT_EQ(asmetal_term("[1+i2, -1.5-i, a-1+i2.5]"),
            "Collection(1+i2, -1.5-i, Binary(a, 1+i2.5))");
  EXPECT_EQ(asmetal_term("1+idiv(a, b)"), "Binary(1, Apply(a, b))");
  EXPECT_EQ(last_body("asm m signature: out i1 : D definitions: function f = 1+i1"),
            "Binary(1, i1)");
}

TEST(CoreAsm, GroupsOperators) {
  EXPECT_EQ(coreasm_term("a or b implies c and d memberof e = f union g intersect h"),
            "Binary(a, Binary(b, Binary(c, Binary(d, Binary(e, Binary(f, Binary(g, h)))))))");
  EXPECT_EQ(coreasm_term("-2 ^ 2 ^ 3"), "Binary(Binary(Unary(2), 2), 3)");
  EXPECT_EQ(coreasm_term("not a = -b as T"), "Binary(Unary(a), Unary(Cast(b, T)))");
  EXPECT_EQ(coreasm_term("1 + if a then b else c * 2"),
            "Binary(1, Conditional(a, b, Binary(c, 2)))");
  EXPECT_EQ(coreasm_term("{||a| - 1| | a in s}"), "Comprehension(s, Unary(Binary(Unary(a), 1)))");
}

TEST(CoreAsm, GivesOptionalTailsToTheInnermostConstruct) {
  EXPECT_EQ(coreasm_rule("if a then if b then C else D"), "Conditional(a, Conditional(b, C, D))");
  EXPECT_EQ(coreasm_rule("if a then if b then C endif else D"),
            "Conditional(a, Conditional(b, C), D)");
  EXPECT_EQ(coreasm_rule("seq A next seq B next C next D"), "Seq(A, Seq(B, C, D))");
  EXPECT_EQ(coreasm_rule("{ a := b [ C ] }"), "Par(Update(a, b), Seq(C))");
}

TEST(CoreAsm, TakesOlderSpellings) {
  EXPECT_EQ(coreasm_rule("return 1 in skip"), "Return(1, skip)");
  EXPECT_EQ(coreasm_rule("seq A seq B C"), "Seq(A, Seq(B, C))");
  EXPECT_EQ(coreasm_rule("{\n  seq\n    A\n    B\n  C\n}"), "Par(Seq(A, B), C)");
  EXPECT_EQ(coreasm_rule("{\n  seq\n    A\n    B\n  C endseq\n}"), "Par(Seq(A, B, C))");
}

TEST(CoreAsm, OpensBlocksAtTabs) {
  EXPECT_EQ(coreasm_rule("\n\tA\n\tif b then\n\t\tC\n\n// note\n\t\tD\n\tE", "use TabBlocks"),
            "Par(A, Conditional(b, Par(C, D)), E)");
}

TEST(CoreAsm, ReservesAWordOnlyWithItsPlugin) {
  EXPECT_EQ(coreasm_rule("{ push(1) foreach := X(pop) }"),
            "Par(Call(1), Update(foreach, Apply(pop)))");
  EXPECT_EQ(coreasm_rule("push (1) into l", "use Stack"), "Collection(1, l)");
}

TEST(CoreAsm, GivesAPartThePluginsOfItsIncluder) {
  Sources sources;
  Diagnostics diagnostics;
  const FileId file = sources.add("part", "use Stack rule R = { push 1 into l print l }");
  const auto unit = parse_coreasm_part(sources, file, *plugins_loaded_by("Standard"), diagnostics);
  ASSERT_TRUE(unit) << render(diagnostics, sources);
  EXPECT_TRUE(unit->plugins.has(Plugin::Stack) && unit->plugins.has(Plugin::IO));
}

TEST(Modular, TakesAWordForANameIfTheSpecificationDefinesIt) {
  EXPECT_EQ(coreasm_rule("{ wait Job }"), "Par(Wait(Job))");
  EXPECT_EQ(coreasm_rule("{ wait Job }", "rule wait = skip"), "Par(wait, Job)");
  EXPECT_EQ(coreasm_rule("do once A doend", "rule once = skip"), "DoBlock(once, A)");
  EXPECT_EQ(coreasm_rule("{ a := b as T }", "rule as = skip"), "Par(Update(a, b), as, T)");
  EXPECT_EQ(coreasm_rule("{ ambient forall x in s do A }", "rule ambient = skip"),
            "Par(ambient, Forall(s, A))");
  EXPECT_EQ(coreasm_rule("{ remove fetch from s fetch := 1 }"),
            "Par(Collection(fetch, s), Update(fetch, 1))");
  EXPECT_EQ(coreasm_rule("{ a := completed b := match(1) }"),
            "Par(Update(a, completed), Update(b, Apply(1)))");
}

TEST(Modular, TakesAWordForAKeywordWhereNoNameCouldStand) {
  EXPECT_EQ(coreasm_rule("{ request request to e answer answer into a }",
                         "rule S(request, answer) = skip"),
            "Par(Request(request), Answer(answer, a))");
  EXPECT_EQ(coreasm_rule("do one of one := 1 times := 2 doend"),
            "DoBlock(Update(one, 1), Update(times, 2))");
  EXPECT_EQ(coreasm_rule("do times times until := 1 doend"), "DoBlock(times, Update(until, 1))");
  EXPECT_EQ(coreasm_rule("do until until > 1 until := 2 doend"),
            "DoBlock(Binary(until, 1), Update(until, 2))");
  EXPECT_EQ(coreasm_rule("match first first with | _ -> first := 1"),
            "Match(first, _, Update(first, 1))");
}

TEST(Modular, TellsClausesFromRules) {
  EXPECT_EQ(coreasm_rule("do if a then B doend"), "DoBlock(Conditional(a, B))");
  EXPECT_EQ(coreasm_rule("do if a if b then C doend"), "DoBlock(a, Conditional(b, C))");
  EXPECT_EQ(coreasm_rule("do while a B doend"), "DoBlock(a, B)");
  EXPECT_EQ(coreasm_rule("do |s| * (n + 1) times B doend"),
            "DoBlock(Binary(Unary(s), Binary(n, 1)), B)");
  EXPECT_EQ(coreasm_rule("do if a then 1 else 2 times B doend"),
            "DoBlock(Conditional(a, 1, 2), B)");
  EXPECT_EQ(coreasm_rule("while a do do B doend"), "While(a, DoBlock(B))");
}

TEST(Modular, ReadsAColonAfterAPattern) {
  EXPECT_EQ(coreasm_rule("match v with | h : t : A | x : B(1) | h : t -> C"),
            "Match(v, Cons(h, t), A, x, Call(1), Cons(h, t), C)");
  EXPECT_EQ(coreasm_rule("{ match v with | x -> match x with | y -> A | z -> B }"),
            "Par(Match(v, x, Match(x, y, A, z, B)))");
}

TEST(Types, TellsTheArgumentsOfATypeFromWhatFollowsACast) {
  EXPECT_EQ(coreasm_rule("{ a := b as LIST(T) (f)(1) := 2 }"),
            "Par(Update(a, Cast(b, NamedDomain(T))), Update(ComputedApply(f, 1), 2))");
  EXPECT_EQ(coreasm_rule("{ a := b as T (f)(1) := 2 }"),
            "Par(Update(a, Cast(b, T)), Update(ComputedApply(f, 1), 2))");
  EXPECT_EQ(coreasm_rule("case v of 1 : a := b as T (c) : D endcase"),
            "Case(v, 1, Update(a, Cast(b, T)), c, D)");
}

TEST(Types, TellsALetTermFromALetRule) {
  EXPECT_EQ(coreasm_term("let a : T = 1 in g(a)"), "Let(T, 1, Apply(a))");
  EXPECT_EQ(coreasm_term("let a = 1 in if a then B"), "Let(1, Conditional(a, B))");
  EXPECT_EQ(coreasm_term("let a = 1 in b := a"), "Let(1, Update(b, a))");
  EXPECT_EQ(coreasm_term("let a = return 1 in skip in a + 1"),
            "Let(Return(1, skip), Binary(a, 1))");
  EXPECT_EQ(coreasm_rule("do if let a = 1 in a then B doend"),
            "DoBlock(Conditional(Let(1, a), B))");
  EXPECT_EQ(coreasm_rule("do if a let b = 1 in if b then C doend"),
            "DoBlock(a, Let(1, Conditional(b, C)))");
}

TEST(Types, LeavesTheWordsOfPropertiesFreeAsNames) {
  EXPECT_EQ(coreasm_rule("seq A B assume justice(1) compassion := 2 endseq"),
            "Seq(A, B, assume, Call(1), Update(compassion, 2))");
  EXPECT_EQ(coreasm_rule("seq A B\nassume Fair : M.n(c) > 0"), "Binary(Private(c), 0)");
  EXPECT_EQ(coreasm_rule("{ asynch request m to e asynch request m to e when done when }",
                         "rule when = skip"),
            "Par(Request(m), Request(m, when))");
}

TEST(CoreAsm, ParsesASpanOfAnotherFile) {
  Sources sources;
  Diagnostics diagnostics;
  ast::Arena arena;
  const FileId file = sources.add("scenario", "check M.n(c) = 1; exec x := 2;");
  const CoreAsmVocabulary vocabulary{*plugins_loaded_by("Standard"), {}};
  const ast::Term* term =
      parse_coreasm_term(sources, {file, 6, 16}, vocabulary, arena, diagnostics);
  const ast::Rule* rule =
      parse_coreasm_rule(sources, {file, 23, 29}, vocabulary, arena, diagnostics);
  ASSERT_TRUE(term && rule) << render(diagnostics, sources);
  EXPECT_EQ(shape_of(*term, sources), "Binary(Private(c), 1)");
  EXPECT_EQ(shape_of(*rule, sources), "Update(x, 2)");
  EXPECT_EQ(parse_coreasm_term(sources, {file, 6, 15}, vocabulary, arena, diagnostics), nullptr);
}

TEST(Language, IsToldByTheHeaderAndThenByTheExtension) {
  const auto is_coreasm = [](const char* name, const char* text) {
    Sources sources;
    return detect_language(sources, sources.add(name, text)) == ast::Language::CoreAsm;
  };
  EXPECT_TRUE(is_coreasm("a.asm", "/* asm */ // asm\nCoreASM A"));
  EXPECT_TRUE(is_coreasm("a.asm", "module A with"));
  EXPECT_TRUE(is_coreasm("a.CASM", "rule R = skip"));
  EXPECT_FALSE(is_coreasm("a.casm", "module A signature:"));
  EXPECT_FALSE(is_coreasm("a.casm", "asyncr asm A"));
  EXPECT_FALSE(is_coreasm("a.asm", ""));
}

std::string repeated(const std::string& text, size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

TEST(Nesting, IsBoundedInEveryForm) {
  const auto models = [](size_t depth) {
    return std::vector<std::string>{
        kAsmetaL + "function f = " + repeated("(", depth) + "1" + repeated(")", depth),
        kAsmetaL + "function f = " + repeated("1 + ", depth) + "1",
        kAsmetaL + "function f = " + repeated("not ", depth) + "a",
        kAsmetaL + "function f = " + repeated("Seq(", depth) + "D" + repeated(")", depth),
        kCoreAsm + "rule R = " + repeated("if a then A else ", depth) + "B",
        kCoreAsm + "derived f = a" + repeated(" as T", depth),
        kCoreAsm + "rule R = match v with | " + repeated("h : ", depth) + "t -> A",
    };
  };
  for (const std::string& model : models(900)) EXPECT_EQ(parse_text("m", model).messages, "");
  for (const std::string& model : models(10000)) {
    EXPECT_NE(parse_text("m", model).messages.find("--max-nesting"), std::string::npos);
  }
  for (const std::string& model : models(1100)) {
    EXPECT_EQ(parse_text("m", model, {.max_nesting = 1200}).messages, "");
  }
}

class Sample : public testing::TestWithParam<const char*> {
 protected:
  static std::string path() { return std::string(ASMC_SAMPLES_DIR "/") + GetParam(); }
  static std::string read(const std::string& path) {
    Sources sources;
    const LoadResult loaded = sources.load(path);
    return loaded.file.valid() ? std::string(sources.text(loaded.file)) : loaded.error;
  }
};

TEST_P(Sample, GivesTheExpectedTree) {
  const Outcome outcome = parse_text(GetParam(), read(path()));
  ASSERT_EQ(outcome.messages, "");
  if (std::getenv("ASMC_BLESS")) std::ofstream(path() + ".expected") << outcome.tree;
  EXPECT_EQ(outcome.tree, read(path() + ".expected"));
}

TEST_P(Sample, GivesATreeOrAnErrorWhenDamaged) {
  const std::string whole = read(path());
  std::mt19937 random(1);
  for (int round = 0; round < 150; ++round) {
    std::string text = whole;
    text.erase(random() % text.size(), round % 3 == 0 ? std::string::npos : 1 + random() % 8);
    const Outcome outcome = parse_text(GetParam(), text);
    EXPECT_NE(outcome.tree.empty(), outcome.messages.empty()) << text;
  }
}

INSTANTIATE_TEST_SUITE_P(Files, Sample,
                         testing::Values("everything.asm", "everything.avalla", "everything.casm",
                                         "modular.casm", "typed.casm"));

}  // namespace
}  // namespace asmc::test
