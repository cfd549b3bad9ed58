"""The words from which the demo's subjects, people and rooms are made."""

import unicodedata
from random import Random
from typing import NamedTuple


class Subject(NamedTuple):
    department: str
    prefix: str
    topics: tuple[str, ...]


def _listed(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


# Neighbours in this list are related: students take their outside options next door.
SUBJECTS = tuple(
    Subject(department, prefix, _listed(topics))
    for department, prefix, topics in (
        ("Mathematics", "MATH", "Algebra, Analysis, Probability, Geometry, Number Theory, "
         "Differential Equations, Statistics, Topology"),
        ("Computer Science", "COMP", "Algorithms, Databases, Operating Systems, Networks, "
         "Programming, Machine Learning, Compilers, Computer Graphics"),
        ("Engineering", "ENGR", "Structures, Fluid Mechanics, Circuits, Materials, Control, "
         "Heat Transfer, Signal Processing, Design"),
        ("Physics", "PHYS", "Mechanics, Electromagnetism, Quantum Theory, Optics, "
         "Thermodynamics, Astrophysics, Relativity, Particle Physics"),
        ("Chemistry", "CHEM", "Organic Chemistry, Inorganic Chemistry, Spectroscopy, Kinetics, "
         "Catalysis, Polymers, Electrochemistry, Crystallography"),
        ("Biology", "BIOL", "Genetics, Cell Biology, Ecology, Evolution, Microbiology, "
         "Physiology, Immunology, Plant Science"),
        ("Psychology", "PSYC", "Cognition, Child Development, Social Psychology, Perception, "
         "Research Methods, Neuroscience, Memory, Personality"),
        ("Economics", "ECON", "Microeconomics, Macroeconomics, Econometrics, Game Theory, "
         "Public Finance, Trade, Labour Markets, Banking"),
        ("Law", "LAWS", "Contract Law, Criminal Law, Tort, Public Law, Land Law, "
         "Human Rights, Company Law, Evidence"),
        ("History", "HIST", "Medieval Europe, the Atlantic World, Modern China, the Cold War, "
         "Historiography, the Ottoman Empire, Social History, the Renaissance"),
        ("Philosophy", "PHIL", "Ethics, Logic, Metaphysics, Epistemology, Aesthetics, "
         "Political Thought, Philosophy of Mind, Ancient Philosophy"),
        ("Modern Languages", "LANG", "French, German, Spanish, Russian, Modern Greek, "
         "Translation, Linguistics, European Cinema"),
    )
)  # fmt: skip

TITLES_BY_YEAR = (
    ("Introduction to {}", "Foundations of {}", "Principles of {}"),
    ("{}", "Methods in {}", "Themes in {}"),
    ("Advanced Topics in {}", "Research in {}", "Current Problems in {}"),
)
SERVICE_TITLES = ("Quantitative Methods", "Academic Writing", "Ethics and Society")

SITES = _listed("Central, Riverside, North Park, Harbour")
BUILDINGS = _listed(
    "Ashgrove, Beacon, Cedar, Drapers, Elmfield, Foundry, Granary, Hawthorn, Ironbridge, "
    "Juniper, Kingfisher, Larch, Maltings, Newgate, Orchard, Priory, Quayside, Rowan"
)

_GIVEN = _listed(
    "Aisha, Alex, Amara, Ana, Arjun, Ben, Björn, Callum, Chloé, Daniel, Dara, Elena, Emily, Ewa, "
    "Farah, Finn, Grace, Hana, Harry, Hugo, Ibrahim, Inês, Isla, Jack, Jia, José, Kofi, Lars, "
    "Leila, Lucy, Łukasz, Maya, Mei, Mohammed, Nadia, Niamh, Noah, Olivia, Omar, Priya, Rafael, "
    "Rhys, Rosa, Sam, Seán, Sofia, Tariq, Thomas, Wei, Yusuf, Yuki, Zainab, Zoë"
)
_FAMILY = _listed(
    "Adeyemi, Ahmed, Andersen, Bailey, Banerjee, Bianchi, Brown, Campbell, Chen, Clarke, Costa, "
    "Davies, Demir, Dubois, Dvořák, Evans, Fernández, Fraser, García, Green, Gupta, Haddad, "
    "Hughes, Hussain, Ito, Jansen, Jones, Kaur, Kelly, Khan, Kim, Kowalski, Li, MacLeod, Mensah, "
    "Morgan, Müller, Murphy, Nguyen, Novak, O'Brien, Okafor, Patel, Reid, Roberts, Rossi, Şahin, "
    "Silva, Singh, Smith, Sørensen, Tanaka, Taylor, Walker, Wang, Williams, Wilson, Zhang"
)
_OTHER_SCRIPTS = (
    (_listed("Ελένη, Μαρία, Δήμητρα, Σοφία"), _listed("Παπαδοπούλου, Νικολάου, Γεωργίου")),
    (_listed("Νίκος, Γιώργος, Ανδρέας"), _listed("Παπαδόπουλος, Οικονόμου, Βασιλείου")),
    (_listed("Анна, Ольга, Дарья, Ирина"), _listed("Иванова, Петрова, Шевченко")),
    (_listed("Дмитрий, Андрей, Олег"), _listed("Смирнов, Коваленко, Соколов")),
)


def person(random: Random) -> str:
    given, family = random.choice(_OTHER_SCRIPTS) if random.random() < 0.02 else (_GIVEN, _FAMILY)
    return f"{random.choice(given)} {random.choice(family)}"


def address(name: str, number: str) -> str:
    """Such as `zm2600017@example.edu`: the number, after the initials where they are Latin."""
    initials = "".join(word[0] for word in name.lower().split())
    latin = unicodedata.normalize("NFKD", initials).encode("ascii", "ignore").decode()
    return f"{latin or 's'}{number}@example.edu"
