# coffer-reflect reads annotations and names at run time.
# A class without @Table or @View needs a keep rule of the program's own, like the one below.
-keepattributes RuntimeVisible*Annotations,AnnotationDefault,Signature,MethodParameters,InnerClasses,EnclosingMethod
-keep @interface dev.coffer.annotation.** { *; }
-keep @dev.coffer.annotation.Table class * { <init>(...); <fields>; @dev.coffer.annotation.** <methods>; }
-keep @dev.coffer.annotation.View class * { <init>(...); <fields>; @dev.coffer.annotation.** <methods>; }
-keepclasseswithmembers class * { @dev.coffer.annotation.Converter <methods>; }
