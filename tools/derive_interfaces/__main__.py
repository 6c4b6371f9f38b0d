"""Write prelude/derived: an interface module for each module of GHC's packages that we do not run.

usage: python -m tools.derive_interfaces

Run it after adding a library module or a language feature, and then list_real_libraries.py. It needs GHC 9.0
with vector. What thih cannot read is left out and listed, so that a program which uses it is unsupported.
"""

from __future__ import annotations

import re
import shutil
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from thih.diagnostics import Diagnostic, HaskellError
from thih.program.bridges import bridge_name
from thih.program.libraries import Libraries, public_name
from thih.program.workspace import Workspace
from thih.types.names import prefix_form
from tools.derive_interfaces.declarations import NAME, Declaration, mentions, read_answer, read_fixities
from tools.derive_interfaces.text import Home, ModuleText
from tools.installed_ghc import Entity, ask_ghci, exports, modules
from tools.library_facts.comparison import lacking_instances
from tools.library_facts.ours import our_facts
from tools.library_facts.terms import names_in
from tools.library_facts.theirs import their_facts

TARGET = Path(__file__).resolve().parents[2] / "prelude" / "derived"
PACKAGES = "base binary containers directory filepath mtl process stm time transformers vector"
EXTRA = """
    Control.Monad.Catch Control.Monad.Catch.Pure Control.Monad.Primitive Data.Array.Storable
    Data.ByteString.Builder Data.ByteString.Builder.Extra Data.ByteString.Builder.Prim
    Data.ByteString.Lazy.Builder Data.ByteString.Short Data.ByteString.Unsafe Data.Colour
    Data.List.Split.Internals Data.Map.Internal.Debug Data.Text.Unsafe System.Console.ANSI
    System.Console.ANSI.Codes System.Console.ANSI.Types System.Console.Haskeline Text.PrettyPrint.Annotated
    Text.PrettyPrint.Annotated.HughesPJ Text.PrettyPrint.Annotated.HughesPJClass GHC.Arr GHC.Base GHC.Char
    GHC.Conc GHC.Enum GHC.Err GHC.Exception GHC.Exts GHC.Float GHC.IO GHC.IO.Exception GHC.IO.Handle GHC.IORef
    GHC.Int GHC.Integer GHC.Ix GHC.List GHC.Maybe GHC.Natural GHC.Num GHC.OldList GHC.Read GHC.Real GHC.ST
    GHC.STRef GHC.Show GHC.Unicode GHC.Word
"""
"""Single modules of other packages, and those below `GHC` that an editor offers to import."""
UNEXPORTED = {
    Entity("Data.Typeable.Internal", "SomeTypeRep", True): Home("Thih.Typeable", frozenset()),
    Entity("Text.Read.Lex", "Number", True): Home("Thih.Read.Number", frozenset()),
}
"""Types that our modules use but do not export, and that a derived one exports."""
UNDECLARABLE = re.compile(r"\.Fusion\.|^GHC\.(?:Prim|Types|Magic)\b")
BRIDGED = re.compile(r"\bGHC\.Generics\.")
"""Instances that would make a module import what few programs use."""
UNWANTED = re.compile(r"^GHC\.|^Utils\.|\.Internals?\b|\.Fusion\.")


@dataclass
class Plan:
    """`provided` says which of our own modules exports an entity, and with which members."""

    targets: list[str]
    provided: dict[Entity, Home]
    declarations: dict[Entity, Declaration] = field(default_factory=dict)
    instances: dict[str, str] = field(default_factory=dict)

    def module_of(self, entity: Entity) -> str:
        return entity.origin if entity.origin in self.targets else f"Thih.Origin.{entity.origin}"

    def home(self, entity: Entity) -> Home | None:
        if declaration := self.declarations.get(entity):
            return Home(self.module_of(entity), declaration.members)
        return self.provided.get(entity)

    def has_all(self, text: str, own: Iterable[str] = ()) -> bool:
        return "#" not in text.replace("{-#", "").replace("#-}", "") and all(
            self.home(entity) or entity.name in own for entity in mentions(text)
        )


def provided_by(libraries: Libraries, names: Iterable[str], *, methods: bool = True) -> dict[Entity, Home]:
    """Of the modules with the most members, the one that imports least. `methods` need not count."""
    found = dict(UNEXPORTED)
    interfaces = [libraries.interface(name) for name in names]
    for ours in sorted(interfaces, key=lambda module: (module.name != "Prelude", len(module.closure))):
        for entity, members, has_owner in exports(ours.name):
            if has_owner and entity.name in (ours.exports.types if entity.is_type else ours.exports.values):
                counts = methods or not entity.is_type or ours.exports.types[entity.name].sort != "class"
                home = Home(ours.name, frozenset(members if counts else ()).intersection(ours.exports.values))
                if entity not in found or found[entity].members < home.members:
                    found[entity] = home
    return found


def can_declare(entity: Entity) -> bool:
    """Not what is built into GHC, nor the machinery of fusion."""
    return not (entity.name.endswith("#") or UNDECLARABLE.search(entity.origin))


def gather(plan: Plan, loaded: list[str]) -> None:
    """Ask about all that the targets export, and then about all that those declarations mention."""
    loaded = [*loaded, *plan.targets]
    wanted = {e.entity: target for target in plan.targets for e in exports(target) if can_declare(e.entity)}
    for entity, home in plan.provided.items():
        if entity.is_type and entity not in UNEXPORTED:  # Only for its instances.
            wanted.setdefault(entity, home.module)
    shown = {(e.entity, member) for target in plan.targets for e in exports(target) for member in e.members}
    asked: dict[Entity, str] = {}
    while wanted:
        asked |= wanted
        questions = [f":info! {module}.{entity.name}" for entity, module in wanted.items()]
        for entity, said in zip(wanted, ask_ghci(loaded, questions, "-fprint-explicit-foralls"), strict=True):
            answer = read_answer(entity, said)
            plan.instances |= {i: home for i, home in answer.instances.items() if not BRIDGED.search(i)}
            for declaration in answer.declarations:
                if not (declaration.is_class or any((entity, m) in shown for m in declaration.members)):
                    declaration.body = []
                if declaration.entity not in plan.provided:
                    plan.declarations[declaration.entity] = declaration
        texts = [text for d in plan.declarations.values() for text in (d.head, *d.body)]
        unknown = [e for text in texts for e in mentions(text) if e not in asked and not plan.home(e)]
        wanted = {entity: entity.origin for entity in unknown if can_declare(entity)}
        families = [d for d in plan.declarations.values() if d.entity not in asked]
        wanted |= {family.entity: asked[family.owner] for family in families if family.owner}
    members = [
        (d, name) for d in plan.declarations.values() if d.entity in asked for name in sorted(d.members)
    ]
    answers = ask_ghci(loaded, [f":info {asked[d.entity]}.{name}" for d, name in members])
    for (declaration, _), said in zip(members, answers, strict=True):
        declaration.fixities += [line for line in read_fixities(said) if line not in declaration.fixities]


def associate(plan: Plan) -> None:
    """Move each instance of an associated family into the instance of its class."""
    for family, owner in [(d.entity, d.owner) for d in plan.declarations.values() if d.owner]:
        start = f"type instance {family.origin}.{family.name} "
        for equation in [text for text in plan.instances if text.startswith(start)]:
            del plan.instances[equation]
            head = f" {owner.origin}.{owner.name} {equation.removeprefix(start).partition(' = ')[0]}"
            for instance in [text for text in plan.instances if text.endswith(head)]:
                whole = f"{instance} where {equation.replace('type instance', 'type')}"
                plan.instances[whole] = plan.instances.pop(instance)


def prune(plan: Plan) -> None:
    """Leave out whatever mentions something that we lack."""
    size = None
    while size != (size := len(plan.declarations)):
        for entity, declaration in list(plan.declarations.items()):
            members = declaration.members
            kept = [line for line in declaration.body if plan.has_all(line, members)]
            if kept != declaration.body:
                declaration.body = [k for k in kept if "{-#" not in k] if declaration.is_class else []
            if not plan.has_all(declaration.head):
                del plan.declarations[entity]
    plan.instances = {text: origin for text, origin in plan.instances.items() if plan.has_all(text)}


def place_instances(plan: Plan) -> Iterator[tuple[str, str]]:
    """Each instance with a module: that of a derived entity in it, such that the imports form no cycle."""

    def needs(text: str) -> list[str]:
        return [plan.module_of(entity) for entity in mentions(text) if entity in plan.declarations]

    imports: defaultdict[str, set[str]] = defaultdict(set)
    for entity, declaration in plan.declarations.items():
        imports[plan.module_of(entity)].update(needs("\n".join([declaration.head, *declaration.body])))
    for target in plan.targets:
        imports[target].update(
            plan.module_of(e.entity) for e in exports(target) if e.entity in plan.declarations
        )

    def reached(starts: set[str]) -> set[str]:
        more = starts.union(*[imports[name] for name in starts])
        return starts if more == starts else reached(more)

    # Those that GHC has beside their class or type come first, and so stay there.
    defined = {text: plan.module_of(Entity(origin, "", True)) for text, origin in plan.instances.items()}
    for instance in sorted(defined, key=lambda text: (defined[text] not in needs(text), text)):
        needed = needs(instance)
        is_orphan = all(entity.origin != defined[instance] for entity in mentions(instance))
        is_orphan = is_orphan and not defined[instance].startswith("GHC.")  # The Prelude has those.
        is_home = defined[instance] in (needed or (plan.targets if is_orphan else []))
        choices = [defined[instance], *reversed(needed)] if is_home else needed[::-1]
        if name := next((name for name in choices if name not in reached(set(needed) - {name})), None):
            imports[name].update(needed)
            yield instance, name


def compose(plan: Plan) -> dict[str, ModuleText]:
    texts = {name: ModuleText(name, plan.home, exports(name)) for name in plan.targets}

    def text_of(name: str) -> ModuleText:
        return texts.setdefault(name, ModuleText(name, plan.home, None))

    for entity, declaration in plan.declarations.items():
        text_of(plan.module_of(entity)).declarations.append(declaration)
    for instance, name in place_instances(plan):
        text_of(name).instances.append(instance)
    return texts


def bridges(libraries: Libraries) -> dict[str, ModuleText]:
    """The instances that no module has so far. See Note [Bridges] in thih/program/bridges.py."""
    names = [name for name in libraries.public_names() if name in modules()]
    ours = our_facts(libraries, names)
    theirs, homes = their_facts(names, ours.exports), provided_by(libraries, names, methods=False)
    texts: dict[str, ModuleText] = {}
    placed: dict[tuple[Entity, ...], str] = {}
    for instance in lacking_instances(ours, theirs):
        context, _, head = instance.source.removeprefix("instance ").rpartition(" => ")
        preds = context.removeprefix("(").removesuffix(")").split(", ") if ", " in context else [context]
        known = ", ".join(pred for pred in preds if homes.keys() >= set(mentions(pred)))
        name = placed[*mentions(head)] = bridge_name({homes[e].module for e in mentions(head)} - {"Prelude"})
        text = texts.setdefault(name, ModuleText(name, homes.get, None))
        text.instances.append(f"instance ({known}) => {head}" if known else f"instance {head}")
    for (cls, *types), name in placed.items():
        supers = mentions(" ".join(names_in(theirs.types[f"{cls.origin}.{cls.name}"])))
        texts[name].bridges.update(placed.get((other, *types), name) for other in supers)
    return texts


def write(texts: dict[str, ModuleText]) -> None:
    for name, text in texts.items():
        path = TARGET / f"{name.replace('.', '/')}.hsi"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text.render(), encoding="utf-8")


def drop_refused(plan: Plan, texts: dict[str, ModuleText]) -> bool:
    """Check the modules, and take out what has an error. Whether there was any."""
    libraries = Workspace("ghc").libraries
    faults: dict[tuple[str, int], Diagnostic] = {}
    for name in texts:
        try:
            libraries.interface(name)
        except HaskellError as error:
            faults |= {(d.file, d.line): d for d in error.diagnostics[1:] if d.severity == "error"}
    for (file, line), fault in faults.items():
        name = ".".join(Path(file).relative_to(TARGET).with_suffix("").parts)
        item = texts[name].item_at(line)
        if isinstance(item, str):
            plan.instances.pop(item, None)
        elif item is None:
            raise SystemExit(str(fault))
        elif item.body:
            item.body = []
        else:
            plan.declarations.pop(item.entity, None)
        what = NAME.sub(r"\2", item) if isinstance(item, str) else prefix_form(item.entity.name)
        print(f"{public_name(name)}: left out {what}: {fault.message}")
    return bool(faults)


def main() -> None:
    shutil.rmtree(TARGET, ignore_errors=True)
    libraries = Workspace("ghc").libraries
    ours = [name for name in libraries.public_names() if name in modules()]
    listed = [name for name, module in modules().items() if module.package in PACKAGES.split()]
    wanted = [*[name for name in listed if not UNWANTED.search(name)], *EXTRA.split()]
    targets = sorted(set(wanted) - set(ours))
    # With these loaded, GHCi would tell of instances that make a small module import a test framework.
    ours = [name for name in ours if not name.startswith(("Test.", "System.Random"))]
    plan = Plan(targets, provided_by(libraries, ours))
    gather(plan, ours)
    associate(plan)
    while True:
        prune(plan)
        shutil.rmtree(TARGET, ignore_errors=True)
        write(texts := compose(plan))
        if not drop_refused(plan, texts):
            break
    write(bridges(Workspace("ghc").libraries))
    print(f"{len(targets)} modules, {len(plan.declarations)} declarations")


if __name__ == "__main__":
    main()
