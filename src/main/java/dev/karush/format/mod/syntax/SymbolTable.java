package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Entity.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names known at the parser's place: declarations so far, and the indices in scope. */
public final class SymbolTable {
  /**
   * @param set what the index runs over, if it is the only one that does
   */
  record Index(String name, @Nullable Node set) {}

  private final Map<String, Entity> declared = new LinkedHashMap<>();
  private final List<Index> indices = new ArrayList<>();
  private final List<Entity> mentioned = new ArrayList<>();
  private int indexUses;

  /** The named problems, each with its number of subscripts. */
  final Map<String, Integer> problems = new HashMap<>(Map.of("Initial", 0));

  final Map<String, Statement.ReadTable> tables = new HashMap<>();

  /** Whether a {@code solve} has been parsed, so that declarations may speak of its results. */
  boolean afterSolve;

  /** Whether a command has been parsed that MathProg does not have. */
  public boolean amplOnly;

  /** Forgets everything, for {@code reset}. */
  public void clear() {
    declared.clear();
    problems.keySet().retainAll(List.of("Initial"));
    tables.clear();
    afterSolve = false;
  }

  /** Takes back a declaration that could not be finished. */
  void keepFirst(int count) {
    if (declared.size() > count) {
      declared.keySet().stream().skip(count).toList().forEach(declared::remove);
    }
  }

  public Collection<Entity> declarations() {
    return declared.values();
  }

  public @Nullable Entity find(String name) {
    return declared.get(name);
  }

  public Entity require(Token name) {
    Entity declaration = declared.get(name.text());
    if (declaration == null) {
      throw unknown(name);
    }
    mentioned.add(declaration);
    return declaration;
  }

  ModelTextError unknown(Token name) {
    List<String> known = new ArrayList<>(declared.keySet());
    indices.forEach(index -> known.add(index.name));
    return new ModelTextError(
        name.at(), "unknown name '" + name.text() + "'" + Spelling.hint(name.text(), known));
  }

  Entity declare(Kind kind, Token name, Node.Indexing indexing) {
    Entity declaration = new Entity(kind, name, indexing);
    Entity earlier = declared.putIfAbsent(name.text(), declaration);
    if (earlier != null) {
      String hint =
          earlier.kind == kind && (kind == Kind.SET || kind == Kind.PARAMETER)
              ? "; if this is its data, write 'data;' before it"
              : "";
      throw new ModelTextError(
          name.at(), name.text() + " is already declared, as a " + earlier.kind.noun() + hint);
    }
    return declaration;
  }

  /** Forgets what earlier statements mentioned. */
  void beginDeclaration() {
    mentioned.clear();
  }

  void endDeclaration(Entity declaration) {
    declaration.uses.addAll(mentioned);
    mentioned.forEach(used -> used.users.add(declaration));
    release(0);
  }

  void bind(String name, @Nullable Node set) {
    indices.add(new Index(name, set));
  }

  @Nullable Index index(String name) {
    for (int k = indices.size() - 1; k >= 0; k--) {
      if (indices.get(k).name.equals(name)) {
        indexUses++;
        return indices.get(k);
      }
    }
    return null;
  }

  /** Grows whenever an index is mentioned. */
  int indexUses() {
    return indexUses;
  }

  /** What to {@link #release} to end the scope of the indices bound from now on. */
  int mark() {
    return indices.size();
  }

  void release(int mark) {
    indices.subList(mark, indices.size()).clear();
  }
}
