// Strikes from japicmp's findings those that no user could notice.
import static japicmp.model.JApiCompatibilityChangeType.*

import javassist.Modifier

def hurtOnlySubclasses = [
    CLASS_NOW_NOT_EXTENDABLE, METHOD_NOW_FINAL, METHOD_ABSTRACT_ADDED_TO_CLASS, METHOD_ADDED_TO_INTERFACE
]

boolean isHidden(type) {
    def visible = Modifier.isPublic(type.modifiers) || Modifier.isProtected(type.modifiers)
    return !visible || type.name.contains('.internal.') || (type.declaringClass != null && isHidden(type.declaringClass))
}

boolean isSealed(type) {
    return type.classFile2.getAttribute('PermittedSubclasses') != null
}

// A type in an interface is public, even if the interface is not.
jApiClasses.removeIf { it.oldClass.isPresent() && isHidden(it.oldClass.get()) }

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
