// Strikes from japicmp's findings those that no user could notice.
import static japicmp.model.JApiCompatibilityChangeType.*

import javassist.Modifier

def hurtOnlySubclasses = [
    CLASS_NOW_NOT_EXTENDABLE, METHOD_NOW_FINAL, METHOD_ABSTRACT_ADDED_TO_CLASS, METHOD_ADDED_TO_INTERFACE
]

def isHidden = { type -> !Modifier.isPublic(type.modifiers) || type.name.contains('.internal.') }
def isSealed = { type -> type.classFile2.getAttribute('PermittedSubclasses') != null }

for (type in jApiClasses) {
    for (implemented in type.interfaces) {
        if (isHidden(implemented.ctClass)) {
            implemented.compatibilityChanges.removeIf { it.type == INTERFACE_REMOVED }
        }
    }
    if (type.oldClass.isPresent() && isSealed(type.oldClass.get())) {
        for (part in [type] + type.methods) {
            part.compatibilityChanges.removeIf { it.type in hurtOnlySubclasses }
        }
    }
}
return jApiClasses
