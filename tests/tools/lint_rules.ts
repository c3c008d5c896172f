// The project's own rules for `deno lint`. `deno lint --fix` applies them.

const plugin: Deno.lint.Plugin = {
  name: "glasstty",
  rules: {
    "one-variable": {
      create: (context) => ({
        VariableDeclaration(node) {
          const isInLoopHead = node.parent.type === "ForStatement";
          const isTest = /[\\/]tests[\\/]/.test(context.filename);
          if (node.declarations.length < 2 || isInLoopHead || isTest) return;
          const prefix = node.parent.type === "ExportNamedDeclaration" ? "export " : "";
          const statements = node.declarations.map((declaration) =>
            `${node.kind} ${context.sourceCode.getText(declaration)};`
          );
          context.report({
            node,
            message: "Declare one variable in each statement",
            fix: (fixer) => fixer.replaceText(node, statements.join(`\n${prefix}`)),
          });
        },
      }),
    },
  },
};

export default plugin;
