"""Area, clock and power of decoder hardware.

Components give bills of primitives, architectures compose them, and a calibrated technology prices them.
"""

from costmodels.technologies.technology import Technology, named_technology

__all__ = ["Technology", "named_technology"]
